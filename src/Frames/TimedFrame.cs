namespace Sdr1090.Frames;

/// <summary>A frame to be sent.</summary>
/// <param name="Time">Seconds from the first sample to the half-amplitude leading edge of the first preamble pulse.</param>
/// <param name="Frame">The bits.</param>
public readonly record struct TimedFrame(double Time, Frame Frame);
