using System.CommandLine;
using Sdr1090.Lab.Sweep;
using Sdr1090.Modem;

namespace Sdr1090.Cli;

/// <summary>The options that shape the stepped signal of <c>sweep</c>.</summary>
internal sealed class SweepInput
{
    private static readonly SweepSettings Usual = new();

    private readonly ValueOption<double> _from = CommonOptions.Number("--from", "DB", $"The lowest SNR; {Usual.FromDb} by default.", -20, 80);
    private readonly ValueOption<double> _to = CommonOptions.Number("--to", "DB", $"The highest SNR; {Usual.ToDb} by default.", -20, 80);
    private readonly ValueOption<double> _step = CommonOptions.Number("--step", "DB", $"From one SNR to the next; {Usual.StepDb} by default.", 0.01, 100);
    private readonly ValueOption<int> _frames = CommonOptions.Integer("--frames", "N", $"Frames at each SNR; {Usual.FramesPerStep} by default.", 1, SweepSettings.MostFrames);
    private readonly ValueOption<double> _rate = CommonOptions.Rate("Samples a second, from 2M to 64M; 2.4M by default.");
    private readonly ValueOption<SampleFormat> _format = CommonOptions.Format("cu8, cs8, cs16 or cf32. By default from the extension of -o, or else cu8.");
    private readonly ValueOption<double> _offset = CommonOptions.Hertz("--offset", "The carrier's error, such as 100k or -1M.");
    private readonly ValueOption<double> _spread = CommonOptions.Hertz("--offset-spread", "Give each frame a random carrier, up to this far from --offset.");
    private readonly ValueOption<int> _fruit = CommonOptions.Integer("--fruit", "N", "Lay this many Mode A/C replies over each frame.", 0, SweepSettings.MostReplies);
    private readonly ValueOption<double> _fruitLevel = CommonOptions.Number("--fruit-level", "DB", "The power of each reply over the frame's; 0 by default.", -40, 40);
    private readonly ValueOption<int> _seed = CommonOptions.Integer("--seed", "N", "Chooses the frames and the noise; 1 by default.", 0, int.MaxValue);

    public Option[] Options => [_from, _to, _step, _frames, _rate, _format, _offset, _spread, _fruit, _fruitLevel, _seed];

    /// <param name="parsed">The command line.</param>
    /// <param name="named">The format that the output file's name implies.</param>
    public SweepSettings Read(ParseResult parsed, SampleFormat? named) => new()
    {
        FromDb = _from.Read(parsed) ?? Usual.FromDb,
        ToDb = _to.Read(parsed) ?? Usual.ToDb,
        StepDb = _step.Read(parsed) ?? Usual.StepDb,
        FramesPerStep = _frames.Read(parsed) ?? Usual.FramesPerStep,
        SampleRate = _rate.Read(parsed) ?? Usual.SampleRate,
        Format = _format.Read(parsed) ?? named ?? Usual.Format,
        OffsetHz = _offset.Read(parsed) ?? 0,
        OffsetSpreadHz = _spread.Read(parsed) ?? 0,
        Replies = _fruit.Read(parsed) ?? (_fruitLevel.Read(parsed) is null ? 0 : 1),
        ReplyLevelDb = _fruitLevel.Read(parsed) ?? 0,
        Seed = _seed.Read(parsed) ?? Usual.Seed,
    };
}
