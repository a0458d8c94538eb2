namespace Sdr1090.Frames;

/// <summary>Which airspeed a figure is.</summary>
public enum AirspeedType
{
    /// <summary>Indicated, which only the velocity message can carry.</summary>
    Ias,

    /// <summary>Calibrated, which only the proposal's TYPE 28 can carry.</summary>
    Cas,

    /// <summary>True.</summary>
    Tas,
}
