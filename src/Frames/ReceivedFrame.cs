namespace Sdr1090.Frames;

/// <summary>A frame that a receiver heard, with what is known of its reception.</summary>
/// <param name="Time">
/// Seconds from the first sample to the half-amplitude leading edge of the first preamble pulse;
/// null where a log records no time.
/// </param>
/// <param name="Frame">The bits, after any repair.</param>
public readonly record struct ReceivedFrame(double? Time, Frame Frame)
{
    /// <summary>Pulse power relative to full scale, where known.</summary>
    public double? RssiDbfs { get; init; }

    /// <summary>Pulse power over the noise in 2 MHz, where known.</summary>
    public double? SnrDb { get; init; }

    /// <summary>How many bits the checksum changed; null where the source does not say.</summary>
    public int? RepairedBits { get; init; }
}
