namespace Sdr1090.Radio;

/// <summary>A radio, its driver or SoapySDR is missing or has failed. The message is one line that names the cause.</summary>
public sealed class RadioException : IOException
{
    internal RadioException(string message)
        : base(message)
    {
    }
}
