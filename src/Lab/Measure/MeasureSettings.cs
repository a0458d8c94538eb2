using Sdr1090.Frames;

namespace Sdr1090.Lab.Measure;

/// <summary>What is known of a recording, and which of its frames to measure.</summary>
/// <param name="SampleRate">Samples a second.</param>
internal sealed record MeasureSettings(double SampleRate)
{
    public const int DefaultFrames = 100;
    public const int MostFrames = 500;

    /// <summary>The anti-alias filters of common radios are flat over this share of the sample rate.</summary>
    public const double UsualFlatShare = 0.75;

    /// <summary>The width of the band in which the receiver is flat.</summary>
    /// <exception cref="BadInputException">It is not from 1 MHz to the sample rate.</exception>
    public double BandwidthHz
    {
        get;
        init => field = value >= 1e6 && value <= SampleRate
            ? value
            : throw new BadInputException($"a bandwidth of {value / 1e6:0.######} MHz is not between 1 MHz and the sample rate, {SampleRate / 1e6:0.######} MHz");
    } = UsualFlatShare * SampleRate;

    /// <summary>Where 1090 MHz lies in the samples.</summary>
    public double NominalHz { get; init; }

    /// <summary>Whether the samples were integers, so that one at full scale was clipped.</summary>
    public bool CanClip { get; init; }

    /// <summary>The transmitter to measure; null takes the one with the most usable frames.</summary>
    public Address? Address { get; init; }

    /// <summary>Takes every address for one transmitter, as from a signal generator.</summary>
    public bool AnyAddress { get; init; }

    /// <summary>Reading stops after this many usable frames of one transmitter.</summary>
    public int Frames { get; init; } = DefaultFrames;
}
