namespace Sdr1090.Frames;

/// <summary>A file or value from the user cannot be used. The message is one line that names the cause.</summary>
public sealed class BadInputException : Exception
{
    /// <summary>Creates the exception from the line that the user will read.</summary>
    public BadInputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
