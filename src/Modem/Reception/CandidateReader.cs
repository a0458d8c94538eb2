using Sdr1090.Frames;

namespace Sdr1090.Modem.Reception;

/// <summary>A frame found in a block.</summary>
/// <param name="Start">The leading edge of the first pulse, in working samples.</param>
/// <param name="Height">The pulse height, in the units of the samples.</param>
/// <param name="Frame">The bits.</param>
/// <param name="RepairedBits">How many of them the checksum changed.</param>
internal readonly record struct Reading(double Start, float Height, Frame Frame, int RepairedBits);

/// <summary>Reads one candidate, going from the cheapest method to the dearest and stopping at the first undamaged frame.</summary>
internal sealed class CandidateReader
{
    /// <summary>Above 27 dB, what the model of the signal leaves out matters more than the noise does.</summary>
    private static readonly float LeastNoise = Tune.Get("least", 0.002f), Hopeless = Tune.Get("hopeless", 30), Steady = Tune.Get("steady", 0.55f), Steady2 = Tune.Get("steady2", 0.8f);

    private readonly double _perMicrosecond;
    private readonly Effort _effort;
    private readonly FrameGrid _grid;
    private readonly EnvelopeSlicer _envelope;
    private readonly CarrierRecovery _carrier;
    private readonly CoherentSlicer _coherent;
    private readonly FrameTiming _timing;
    private readonly FrameResolver _resolver = new();
    private readonly SoftBits _byEnvelope = new(), _byPhase = new();
    private bool _hasCarrier;
    private float _noise, _firstBit;

    public CandidateReader(BlockLayout layout, Rows samples, Effort effort)
    {
        (_perMicrosecond, _effort) = (layout.PerMicrosecond, effort);
        _grid = new FrameGrid(layout, samples);
        _envelope = new EnvelopeSlicer(_grid, Tune.Get("edge", layout.PerMicrosecond < 3 ? 0.1f : 0.22f));
        _carrier = new CarrierRecovery(_grid);
        _coherent = new CoherentSlicer(_grid, _carrier);
        _timing = new FrameTiming(_grid);
    }

    public bool TryRead(in Candidate candidate, float noise, KnownAddresses known, out Reading reading)
    {
        _resolver.Known = known;
        _noise = Math.Max(noise * _grid.NoiseGain, LeastNoise * candidate.Height * candidate.Height);
        _grid.MoveTo(candidate.Start);
        _envelope.Slice(candidate.Height, _noise, _byEnvelope);

        // The first bit gives the length. If that fails and the bit was in doubt, the other length gets its turn.
        bool isLong = candidate.HasTail && _byEnvelope.Odds[0] > -2;
        if (isLong)
        {
            Resize(Frame.LongBits, candidate.Height);
        }

        bool found = Decode();
        if (!found && candidate.HasTail && (isLong ? _firstBit < 1 : _firstBit > -1))
        {
            Resize(isLong ? Frame.ShortBits : Frame.LongBits, candidate.Height);
            found = Decode();
        }

        reading = default;
        if (found)
        {
            (float delay, float height) = _timing.Measure(_resolver.Frame, _envelope.Height, _noise);
            reading = new Reading(candidate.Start + (delay * _perMicrosecond), height, _resolver.Frame, _resolver.RepairedBits);
        }

        return found;
    }

    /// <summary>The carrier of the frame just read, in turns a microsecond; null if its phase is not steady.</summary>
    public float? Carrier() => (_hasCarrier || RecoverCarrier()) && _carrier.Height > Steady * _envelope.Height ? _carrier.Frequency : null;

    private void Resize(int bits, float height)
    {
        _grid.SetLength(bits);
        _envelope.Slice(height, _noise, _byEnvelope);
    }

    private bool RecoverCarrier()
    {
        _carrier.Recover(_envelope.Height, _noise);
        return _hasCarrier = true;
    }

    private bool Decode()
    {
        float budget = _effort.Budget;
        _hasCarrier = false;
        _firstBit = _byEnvelope.Odds[0];
        if (_resolver.Accept(_byEnvelope, budget))
        {
            return true;
        }

        if (Carrier() is null)
        {
            return _resolver.Repair(_byEnvelope, budget);
        }

        _coherent.Start(_noise, _byPhase);
        if (_byPhase.Bytes[0] >> 3 == 17 && _resolver.Accept(_byPhase, budget))
        {
            return true;
        }

        for (int round = 0; round < _effort.Refinements; round++)
        {
            _coherent.Refine(_byPhase);
            if (_resolver.Accept(_byPhase, budget))
            {
                return true;
            }

            if (_byPhase.Doubt > Hopeless)
            {
                break;
            }
        }

        _firstBit = _byPhase.Odds[0];
        return _resolver.Repair(_byPhase, budget)
            || ((_byEnvelope.Doubt < _byPhase.Doubt || _carrier.Height < Steady2 * _envelope.Height) && _resolver.Repair(_byEnvelope, budget));
    }
}
