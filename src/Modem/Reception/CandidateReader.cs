using Sdr1090.Frames;

namespace Sdr1090.Modem.Reception;

/// <summary>A frame found in a block.</summary>
/// <param name="Start">The leading edge of the first pulse, in working samples.</param>
/// <param name="Height">The pulse height, in the units of the samples.</param>
/// <param name="Frame">The bits.</param>
/// <param name="RepairedBits">How many of them the checksum changed.</param>
internal readonly record struct Reading(double Start, float Height, Frame Frame, int RepairedBits);

/// <summary>Reads one candidate, from the cheapest method to the dearest. It repairs only when none gave an undamaged frame.</summary>
internal sealed class CandidateReader(BlockLayout layout, BitReader bits, Effort effort)
{
    private static readonly float Hopeless = Tune.Get("hopeless", 30), Steady2 = Tune.Get("steady2", 0.8f);

    private readonly FrameTiming _timing = new(bits.Grid);
    private readonly FrameResolver _resolver = new();
    private float _firstBit;

    public bool TryRead(in Candidate candidate, float noise, KnownAddresses known, out Reading reading)
    {
        _resolver.Known = known;
        bits.Begin(candidate.Start, Frame.ShortBits, candidate.Height, noise);

        // The first bit gives the length. If that fails and the bit was in doubt, the other length gets its turn.
        bool isLong = candidate.HasTail && bits.ByEnvelope.Odds[0] > -2;
        if (isLong)
        {
            bits.Resize(Frame.LongBits);
        }

        bool found = Decode();
        if (!found && candidate.HasTail && (candidate.Headless || (isLong ? _firstBit < 1 : _firstBit > -1)))
        {
            bits.Resize(isLong ? Frame.ShortBits : Frame.LongBits);
            found = Decode();
        }

        reading = default;
        if (found)
        {
            (float delay, float height) = _timing.Measure(_resolver.Frame, bits.Height, bits.Noise);
            reading = new Reading(candidate.Start + (delay * layout.PerMicrosecond), height, _resolver.Frame, _resolver.RepairedBits);
        }

        return found;
    }

    private bool Decode()
    {
        (SoftBits byEnvelope, SoftBits byPhase, float budget) = (bits.ByEnvelope, bits.ByPhase, effort.Budget);
        _firstBit = byEnvelope.Odds[0];
        if (_resolver.Accept(byEnvelope, budget))
        {
            return true;
        }

        if (!bits.StartCoherent())
        {
            return _resolver.Repair(byEnvelope, budget);
        }

        // The first guess knows nothing of interference, so only a frame that needs no confidences may end here.
        if (byPhase.Bytes[0] >> 3 is 17 or 18 && _resolver.Accept(byPhase, budget))
        {
            return true;
        }

        for (int round = 0; round < effort.Refinements && (round == 0 || byPhase.Doubt < Hopeless); round++)
        {
            bits.Refine();
            if (_resolver.Accept(byPhase, budget))
            {
                return true;
            }
        }

        _firstBit = byPhase.Odds[0];
        return _resolver.Repair(byPhase, budget)
            || ((byEnvelope.Doubt < byPhase.Doubt || bits.Coherence < Steady2) && _resolver.Repair(byEnvelope, budget));
    }
}
