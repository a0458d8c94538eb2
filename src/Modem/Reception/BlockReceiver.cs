using System.Runtime.InteropServices;
using Sdr1090.Frames;

namespace Sdr1090.Modem.Reception;

/// <summary>Finds the frames in one block, strongest first. The result depends on the block and the known addresses alone.</summary>
internal sealed class BlockReceiver
{
    /// <summary>Microseconds of signal that pay for one attempt. No real traffic comes near; a flood of preambles does.</summary>
    private const int MicrosecondsPerAttempt = 30;

    private readonly BlockLayout _layout;
    private readonly Effort _effort;
    private readonly Baseband _baseband;
    private readonly PulsePower _power;
    private readonly NoiseFloor _floor;
    private readonly PreambleDetector _detector;
    private readonly CandidateReader _reader;
    private readonly FrameCanceller? _canceller;
    private readonly List<int> _hits = [];
    private readonly List<Candidate> _candidates = [];
    private readonly List<Reading> _readings = [];

    /// <summary>The spans of frames that were read and left in the samples, and of those subtracted in this layer.</summary>
    private readonly List<(int From, int To)> _taken = [], _changed = [];
    private float _noise;

    public BlockReceiver(BlockLayout layout)
    {
        _layout = layout;
        _effort = layout.Options.Deep ? Effort.Deep : Effort.Default;
        _baseband = new Baseband(layout);
        _power = new PulsePower(layout);
        _floor = new NoiseFloor(layout);
        _detector = new PreambleDetector(layout, _power, _effort);
        _reader = new CandidateReader(layout, _baseband.Samples, _effort);
        _canceller = _effort.Layers > 1 ? new FrameCanceller(layout, _baseband.Samples) : null;
    }

    /// <summary>Adds the frames that the block does not list yet, keeping them in time order.</summary>
    public void Search(Block block, KnownAddresses known)
    {
        _baseband.Load(block);
        _power.Update(_baseband.Samples, 0, _layout.Length);
        _noise = _floor.Estimate(_power, _baseband.From, _baseband.To);
        _readings.Clear();
        _taken.Clear();
        _changed.Clear();
        _changed.Add((0, _layout.Length));
        int attempts = _layout.Length / Samples(MicrosecondsPerAttempt);
        for (int layer = 1; _changed.Count > 0; layer++)
        {
            FindCandidates();
            _changed.Clear();
            ReadCandidates(known, subtract: layer < _effort.Layers, ref attempts);
            foreach ((int from, int to) in _changed)
            {
                _power.Update(_baseband.Samples, (from - 2) & ~15, (to + 17) & ~15);
            }
        }

        foreach (ref readonly Reading reading in CollectionsMarshal.AsSpan(_readings))
        {
            Report(reading, block);
        }
    }

    private static bool Touches(List<(int From, int To)> spans, double from, double to)
    {
        foreach ((int From, int To) span in CollectionsMarshal.AsSpan(spans))
        {
            if (span.From <= to && from < span.To)
            {
                return true;
            }
        }

        return false;
    }

    private int Samples(double microseconds) => (int)(microseconds * _layout.PerMicrosecond);

    /// <summary>Looks for every frame that could overlap a changed span.</summary>
    private void FindCandidates()
    {
        _hits.Clear();
        _candidates.Clear();
        _changed.Sort();
        int scanned = 64, last = (_layout.Length - Samples(130) - 48) & ~15;
        foreach ((int from, int to) in _changed)
        {
            int end = Math.Min((to + 15) & ~15, last);
            _detector.Scan(Math.Max(scanned, (from - Samples(120)) & ~15), end, _noise, _hits);
            scanned = Math.Max(scanned, end);
        }

        _detector.Refine(_hits, _noise, _candidates);
        _candidates.Sort(static (a, b) => b.Rank.CompareTo(a.Rank));
    }

    private void ReadCandidates(KnownAddresses known, bool subtract, ref int attempts)
    {
        foreach (ref readonly Candidate candidate in CollectionsMarshal.AsSpan(_candidates))
        {
            // A candidate that a subtraction has changed is found again in the next layer, if it is still there.
            if (Touches(_taken, candidate.Start, candidate.Start) || Touches(_changed, candidate.Start, candidate.Start + Samples(candidate.HasTail ? 120 : 64))
                || attempts-- <= 0 || !_reader.TryRead(candidate, _noise, known, out Reading reading))
            {
                continue;
            }

            bool echo = IsEcho(reading);
            if (!echo)
            {
                _readings.Add(reading);
            }

            if (subtract && !echo && _canceller is not null && _reader.Carrier() is { } carrier)
            {
                _changed.Add(_canceller.Cancel(reading, carrier));
            }
            else
            {
                _taken.Add(((int)reading.Start - Samples(5), (int)reading.Start + Samples(reading.Frame.BitCount + 5)));
            }
        }
    }

    /// <summary>Whether the same bits were read from an overlapping span: a reflection, or what a subtraction left.</summary>
    private bool IsEcho(in Reading reading)
    {
        foreach (ref readonly Reading other in CollectionsMarshal.AsSpan(_readings))
        {
            if (Math.Abs(other.Start - reading.Start) < Samples(reading.Frame.BitCount) && other.Frame == reading.Frame)
            {
                return true;
            }
        }

        return false;
    }

    private void Report(in Reading reading, Block block)
    {
        // The block before may have placed a frame on the border a little later, and so left it to this one.
        double start = reading.Start - _layout.Margin;
        if (start < -Samples(2) || start >= _layout.Core)
        {
            return;
        }

        double time = Math.Max(0, _layout.Seconds(block.First + reading.Start));
        List<ReceivedFrame> frames = block.Frames;
        int place = 0;
        foreach (ref readonly ReceivedFrame other in CollectionsMarshal.AsSpan(frames))
        {
            double gap = time - other.Time.GetValueOrDefault();
            if (Math.Abs(gap) < 8e-6 && other.Frame == reading.Frame)
            {
                return;
            }

            place += gap >= 0 ? 1 : 0;
        }

        double level = 20 * Math.Log10(reading.Height), noise = 10 * Math.Log10(_noise * 2 / _layout.PerMicrosecond);
        frames.Insert(place, new ReceivedFrame(time, reading.Frame)
        {
            RssiDbfs = level - (20 * Math.Log10(SampleConverter.FullScale(_layout.Options.Format))),
            SnrDb = level - noise < 140 ? level - noise : null,
            RepairedBits = reading.RepairedBits,
        });
    }
}
