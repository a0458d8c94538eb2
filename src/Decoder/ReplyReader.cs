using Sdr1090.Frames;

namespace Sdr1090.Decoder;

/// <summary>
/// Reads replies. Their address is laid over their parity, so damage cannot be seen: it just names another address, and one
/// airline's fleet has addresses a bit or two apart. A value therefore counts only if it fits the aircraft or comes twice.
/// </summary>
internal sealed class ReplyReader(AircraftTable table, LogClock clock)
{
    /// <param name="reply">The fields as they read.</param>
    /// <param name="aircraft">The aircraft in view that the parity names, if there is one.</param>
    /// <param name="decoded">Has the address already.</param>
    public void Read(Reply reply, TrackedAircraft? aircraft, ref DecodedFrame decoded)
    {
        Address address = decoded.Address.GetValueOrDefault();
        if (aircraft is null)
        {
            decoded.Status = FrameStatus.Unverified;
        }
        else if (reply.AltitudeFt is { } feet)
        {
            decoded.Status = Weigh(aircraft, address, feet, isSquawk: false, alarming: false);
        }
        else if (reply.Squawk is { } squawk)
        {
            decoded.Status = Weigh(aircraft, address, squawk.Value, isSquawk: true, squawk.IsEmergency);
            if (decoded.Status == FrameStatus.Accepted)
            {
                aircraft.Emergency.OfferSquawk(squawk, aircraft.Now(clock), clean: decoded.Received.RepairedBits is not > 0);
            }
        }

        if (decoded.Status != FrameStatus.Withheld)
        {
            (decoded.AltitudeFt, decoded.Squawk, decoded.OnGround, decoded.Alert, decoded.Spi) = reply;
        }
    }

    private static ref Corroborated State(TrackedAircraft aircraft, bool isSquawk) => ref isSquawk ? ref aircraft.Squawk : ref aircraft.AltitudeFt;

    private FrameStatus Weigh(TrackedAircraft aircraft, Address address, long value, bool isSquawk, bool alarming)
    {
        ref Corroborated state = ref State(aircraft, isSquawk);
        double now = aircraft.Now(clock);
        long? expected = state.Likeliest(now);
        FrameStatus alone =
            value == expected ? FrameStatus.Accepted
            : expected is not null && !state.Fits(value, now) ? FrameStatus.Withheld
            : AskNeighbours(address, value, expected, isSquawk);
        alone = alarming && alone == FrameStatus.Accepted ? FrameStatus.Unverified : alone;
        return state.Offer(value, now, alone == FrameStatus.Accepted) ? FrameStatus.Accepted : alone;
    }

    /// <summary>Looks for an aircraft in view, one or two address bits away, whose reply this could just as well be.</summary>
    private FrameStatus AskNeighbours(Address address, long value, long? expected, bool isSquawk)
    {
        FrameStatus status = FrameStatus.Accepted;
        for (int high = 0; high < 24; high++)
        {
            for (int low = 0; low <= high; low++)
            {
                if (table.Find(new Address(address.Value ^ ((1 << high) | (1 << low)))) is not { } other || !other.IsInView(clock))
                {
                    continue;
                }

                ref Corroborated theirs = ref State(other, isSquawk);
                double now = other.Now(clock);
                if (theirs.Likeliest(now) is not { } rival)
                {
                    status = FrameStatus.Unverified;
                }
                else if (theirs.Fits(value, now) && (expected is not { } own || Math.Abs(rival - value) <= Math.Abs(own - value)))
                {
                    return FrameStatus.Withheld;
                }
            }
        }

        return status;
    }
}
