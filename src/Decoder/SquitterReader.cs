using Sdr1090.Frames;

namespace Sdr1090.Decoder;

/// <summary>Reads one ADS-B message into a decoded frame and into its sender's state.</summary>
/// <param name="aircraft">The sender.</param>
/// <param name="now">The sender's time.</param>
/// <param name="lag">Seconds by which the frame is older than that.</param>
/// <param name="clean">False for a repaired frame, which cannot change a code, squawk, version or callsign alone.</param>
internal readonly struct SquitterReader(TrackedAircraft aircraft, double now, double lag, bool clean)
{
    public void Read(ulong me, Position? receiver, ref DecodedFrame decoded)
    {
        decoded.TypeCode = Field.TypeCode.Read(me);
        if (decoded.TypeCode is >= 1 and <= 4)
        {
            ReadIdentification(me, ref decoded);
        }
        else if (AirbornePosition.Decode(me) is { } airborne)
        {
            Read(airborne, ref decoded);
        }
        else if (AirborneVelocity.Decode(me) is { } velocity)
        {
            Read(velocity, ref decoded);
        }
        else if (SurfacePosition.Decode(me) is { } surface)
        {
            (decoded.OnGround, decoded.GroundSpeedKt, decoded.TrackDeg) = (true, surface.GroundSpeedKt, surface.TrackDeg);
            aircraft.Positions.SpeedKt = surface.GroundSpeedKt ?? 0;
            decoded.Position = aircraft.Positions.Locate(surface.Cpr, now, receiver);
        }
        else if (EmergencyStatus.Decode(me) is { } status)
        {
            Read(status, ref decoded);
        }
        else if (OperationalStatus.Decode(me) is { } operational)
        {
            bool taken = aircraft.Version.Offer(operational.Version, now, clean);
            decoded.Version = Keep(taken, ref decoded) ? operational.Version : null;
        }
        else if (TargetState.Decode(me) is { } target)
        {
            (decoded.SelectedAltitudeFt, decoded.PressureSettingHpa, decoded.SelectedHeadingDeg) = target;
        }
        else
        {
            decoded.Advisory = ResolutionAdvisory.Decode(me)?.Describe();
        }
    }

    private static bool Keep(bool taken, ref DecodedFrame decoded)
    {
        decoded.Status = taken ? decoded.Status : FrameStatus.Withheld;
        return taken;
    }

    private void ReadIdentification(ulong me, ref DecodedFrame decoded)
    {
        long? before = aircraft.Identity.Value;
        if (!Keep(aircraft.Identity.Offer((long)me, now, clean || before is null), ref decoded))
        {
            return;
        }

        // The strings are made only when the message changes.
        if (before != (long)me && Identification.Decode(me) is { } identification)
        {
            (aircraft.Callsign, aircraft.Category) = (identification.Callsign, identification.CategoryName);
        }

        (decoded.Callsign, decoded.Category) = (aircraft.Callsign, aircraft.Category);
    }

    private void Read(AirbornePosition message, ref DecodedFrame decoded)
    {
        int status = message.SurveillanceStatus;
        if (Keep(aircraft.Emergency.OfferSurveillanceStatus(status, now, clean), ref decoded))
        {
            decoded.SurveillanceStatus = status;
            decoded.Alert = status is SurveillanceStatus.PermanentAlert or SurveillanceStatus.TemporaryAlert;
            decoded.Spi = status == SurveillanceStatus.Spi;
        }

        if (message.IsGnssHeight)
        {
            decoded.GnssHeightFt = message.AltitudeFt;
        }
        else if (message.AltitudeFt is { } feet)
        {
            bool trusted = clean || aircraft.AltitudeFt.Value is null || aircraft.AltitudeFt.Fits(feet, now);
            decoded.AltitudeFt = Keep(aircraft.AltitudeFt.Offer(feet, now, trusted), ref decoded) ? feet : null;
        }

        if (message.Cpr is { } cpr)
        {
            decoded.OnGround ??= false;
            decoded.Position = aircraft.Positions.Locate(cpr, now, receiver: null);
        }
    }

    private void Read(AirborneVelocity message, ref DecodedFrame decoded)
    {
        decoded.OnGround ??= false;
        (decoded.GroundSpeedKt, decoded.TrackDeg, decoded.HeadingDeg) = (message.GroundSpeedKt, message.TrackDeg, message.HeadingDeg);
        decoded.VerticalRateFpm = (int?)message.VerticalRateFpm;
        if (message.AirspeedKt is { } knots)
        {
            (decoded.AirspeedKt, decoded.AirspeedType) = ((int)knots, message.IsTrueAirspeed ? AirspeedType.Tas : AirspeedType.Ias);
        }

        aircraft.Positions.SpeedKt = decoded.GroundSpeedKt ?? message.AirspeedKt ?? aircraft.Positions.SpeedKt;
    }

    private void Read(EmergencyStatus message, ref DecodedFrame decoded)
    {
        bool codeTaken = aircraft.Emergency.OfferCode(message.Code, now, lag, clean);
        bool harmless = codeTaken && aircraft.Squawk.Value is null && !message.Squawk.IsEmergency;

        // Before version 2 these bits are reserved, and their zeros must not replace the squawk that replies give.
        if (aircraft.Version.Value is not < 2 || message.Squawk != default)
        {
            decoded.Squawk = Keep(aircraft.Squawk.Offer(message.Squawk.Value, now, clean || harmless), ref decoded) ? message.Squawk : null;
        }

        if (Keep(codeTaken, ref decoded))
        {
            (decoded.Emergency, decoded.EmergencyText) = (message.Code, EmergencyCode.Describe(message.Code, aircraft.Profile));
        }

        if (aircraft.Profile.HasAirspeed() && message is { AirspeedKt: not null, AirspeedType: not null })
        {
            (decoded.AirspeedKt, decoded.AirspeedType) = (message.AirspeedKt, message.AirspeedType);
        }
    }
}
