namespace Sdr1090.Modem;

/// <summary>What a demodulator is fed, and how hard it works.</summary>
public sealed record DemodulatorOptions
{
    /// <summary>From 2 to 64 million samples a second.</summary>
    public double SampleRate { get; init; } = SampleRates.Default;

    /// <summary>How the samples are stored.</summary>
    public SampleFormat Format { get; init; } = SampleFormat.Cf32;

    /// <summary>Spends several times the work to hear weaker frames, and those that lie under stronger ones.</summary>
    public bool Deep { get; init; }

    /// <summary>How many threads may work, the caller's included. The frames are the same for any number.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Where 1090 MHz lies in the samples, for a recording that was tuned off centre.</summary>
    public double CarrierOffsetHz { get; init; }
}
