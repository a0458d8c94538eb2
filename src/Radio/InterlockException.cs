namespace Sdr1090.Radio;

/// <summary>An interlock refused a transmission or stopped it. The message is one line that names the cause.</summary>
public sealed class InterlockException : IOException
{
    internal InterlockException(string cause)
        : base($"interlock: {cause}")
    {
    }
}
