namespace Sdr1090.Modem;

/// <summary>How a complex sample is stored: I first, then Q, little-endian.</summary>
public enum SampleFormat
{
    /// <summary>Unsigned bytes around 127.5, as an RTL-SDR writes them.</summary>
    Cu8,

    /// <summary>Signed bytes, as a HackRF writes them.</summary>
    Cs8,

    /// <summary>Signed 16-bit integers.</summary>
    Cs16,

    /// <summary>32-bit floats with full scale at 1.</summary>
    Cf32,
}
