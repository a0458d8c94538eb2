using Sdr1090.Frames;

namespace Sdr1090.Decoder;

/// <summary>What one frame says. A field that the frame does not give is null.</summary>
public record struct DecodedFrame
{
    internal DecodedFrame(ReceivedFrame received) => Received = received;

    /// <summary>The frame and its reception.</summary>
    public ReceivedFrame Received { get; }

    /// <summary>How far the frame can be trusted.</summary>
    public FrameStatus Status { get; internal set; }

    /// <summary>The sender; null if the frame is damaged or unsupported.</summary>
    public Address? Address { get; internal set; }

    /// <summary>The address is a DF18's anonymous address or track number, and not the aircraft that has the same ICAO address.</summary>
    public bool IsNonIcao { get; internal set; }

    /// <summary>The ADS-B type code.</summary>
    public int? TypeCode { get; internal set; }

    /// <summary>The raw Emergency/Priority Status, 0 to 7.</summary>
    public int? Emergency { get; internal set; }

    /// <summary>Its meaning under the sender's profile.</summary>
    public string? EmergencyText { get; internal set; }

    /// <summary>Set on the frame that starts, changes or ends an emergency.</summary>
    public EmergencyEvent? Event { get; internal set; }

    /// <summary>Whether the sender is in an emergency after this frame, whatever the frame itself carries.</summary>
    public bool InEmergency { get; internal set; }

    /// <summary>The Mode A code.</summary>
    public ModeACode? Squawk { get; internal set; }

    /// <summary>The raw Surveillance Status, 0 to 3.</summary>
    public int? SurveillanceStatus { get; internal set; }

    /// <summary>The ADS-B version that the frame announces.</summary>
    public int? Version { get; internal set; }

    /// <summary>Without trailing spaces.</summary>
    public string? Callsign { get; internal set; }

    /// <summary>The emitter category, A0 to D7.</summary>
    public string? Category { get; internal set; }

    /// <summary>Null also while the position is ambiguous, stale or implausible.</summary>
    public Position? Position { get; internal set; }

    /// <summary>Pressure altitude.</summary>
    public int? AltitudeFt { get; internal set; }

    /// <summary>GNSS height, which TYPE 20 to 22 carry in place of pressure altitude.</summary>
    public int? GnssHeightFt { get; internal set; }

    /// <summary>Speed over the ground.</summary>
    public double? GroundSpeedKt { get; internal set; }

    /// <summary>Degrees clockwise from true north.</summary>
    public double? TrackDeg { get; internal set; }

    /// <summary>Where the nose points, sent with an airspeed when the velocity over the ground is unknown.</summary>
    public double? HeadingDeg { get; internal set; }

    /// <summary>Feet a minute upwards.</summary>
    public int? VerticalRateFpm { get; internal set; }

    /// <summary>From a velocity message, or from TYPE 28 under the proposal, where 1022 stands for anything over 1021 kt.</summary>
    public int? AirspeedKt { get; internal set; }

    /// <summary>Which airspeed that is.</summary>
    public AirspeedType? AirspeedType { get; internal set; }

    /// <summary>Whether the sender says that it is on the ground.</summary>
    public bool? OnGround { get; internal set; }

    /// <summary>The squawk has just changed or there is an emergency.</summary>
    public bool? Alert { get; internal set; }

    /// <summary>The pilot has pressed IDENT.</summary>
    public bool? Spi { get; internal set; }

    /// <summary>The altitude that the crew has selected.</summary>
    public int? SelectedAltitudeFt { get; internal set; }

    /// <summary>The heading that the crew has selected.</summary>
    public double? SelectedHeadingDeg { get; internal set; }

    /// <summary>The altimeter's setting.</summary>
    public double? PressureSettingHpa { get; internal set; }

    /// <summary>A TCAS resolution advisory, in a few words.</summary>
    public string? Advisory { get; internal set; }
}
