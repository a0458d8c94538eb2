using Sdr1090.Frames;
using Sdr1090.Modem;

namespace Sdr1090.Lab.Sweep;

/// <summary>Everything that decides a stepped test signal. Levels are pulse power over the noise in 2 MHz.</summary>
internal sealed record SweepSettings
{
    public const int MostFrames = 500_000;
    public const int MostSteps = 200;
    public const int MostReplies = 5;

    public double FromDb { get; init; } = 4;

    public double ToDb { get; init; } = 20;

    public double StepDb { get; init; } = 1;

    public int FramesPerStep { get; init; } = 400;

    public double SampleRate { get; init; } = SampleRates.Default;

    public SampleFormat Format { get; init; } = SampleFormat.Cu8;

    /// <summary>The carrier's mean distance from the centre of the band.</summary>
    public double OffsetHz { get; init; }

    /// <summary>Each transmission's carrier lies anywhere within this much of the mean.</summary>
    public double OffsetSpreadHz { get; init; }

    /// <summary>How many Mode A/C replies lie over each frame's data.</summary>
    public int Replies { get; init; }

    /// <summary>The power of each reply over that of the frame under it.</summary>
    public double ReplyLevelDb { get; init; }

    public int Seed { get; init; } = 1;

    /// <summary>The SNR of each step, rising.</summary>
    /// <exception cref="BadInputException">The settings contradict each other or pass a limit.</exception>
    public double[] Steps()
    {
        double count = Math.Floor(((ToDb - FromDb) / StepDb) + 1e-9) + 1;
        string? problem =
            !(StepDb > 0) ? "the step must be more than 0 dB"
            : !(FromDb <= ToDb) ? $"the sweep from {FromDb} dB to {ToDb} dB runs backwards: give the lower level first"
            : count > MostSteps ? $"{count} steps are more than the limit of {MostSteps}"
            : FramesPerStep < 1 || count * FramesPerStep > MostFrames ? $"{count} steps of {FramesPerStep} frames are not from 1 to {MostFrames} frames in all"
            : Replies is < 0 or > MostReplies ? $"{Replies} Mode A/C replies a frame are not from 0 to {MostReplies}"
            : !(OffsetSpreadHz >= 0) ? "the spread of the carrier offset cannot be negative"
            : !(Math.Abs(OffsetHz) + OffsetSpreadHz <= SampleRate / 2)
                ? $"a carrier offset of up to {(Math.Abs(OffsetHz) + OffsetSpreadHz) / 1e3} kHz is outside a band of {SampleRates.Describe(SampleRate)}"
            : null;
        return problem is null
            ? [.. Enumerable.Range(0, (int)count).Select(step => Math.Round(FromDb + (step * StepDb), 6))]
            : throw new BadInputException(problem);
    }
}
