namespace Sdr1090.Decoder;

/// <summary>An aircraft's Emergency/Priority Status has changed.</summary>
/// <param name="Previous">The code before, 0 to 7.</param>
/// <param name="Code">The code now.</param>
/// <param name="Text">The meaning of the code now, under the aircraft's profile.</param>
public readonly record struct EmergencyEvent(int Previous, int Code, string Text)
{
    /// <summary>Whether an emergency started, changed or ended.</summary>
    public EmergencyEventKind Kind => Previous == 0 ? EmergencyEventKind.Start : Code == 0 ? EmergencyEventKind.End : EmergencyEventKind.Change;
}

/// <summary>What happened to an emergency.</summary>
public enum EmergencyEventKind
{
    /// <summary>The code was 0.</summary>
    Start,

    /// <summary>One emergency code replaced another.</summary>
    Change,

    /// <summary>The code is now 0.</summary>
    End,
}
