namespace Sdr1090.Modem;

/// <summary>What a simulated cable does to the signal.</summary>
public sealed record ChannelOptions
{
    /// <summary>Pulse power relative to full scale.</summary>
    public double LevelDbfs { get; init; } = -6;

    /// <summary>Pulse power over the noise in 2 MHz, which equals Eb/N0 at every sample rate. Null adds no noise.</summary>
    public double? SnrDb { get; init; }

    /// <summary>The carrier's distance from the centre of the band.</summary>
    public double CarrierOffsetHz { get; init; }

    /// <summary>How fast the receiver's clock runs: a frame sent at t is heard at t × (1 + ppm / 1e6).</summary>
    public double ClockErrorPpm { get; init; }

    /// <summary>Selects the noise. The same seed gives the same samples.</summary>
    public long Seed { get; init; } = 1;
}
