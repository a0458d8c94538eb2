using Sdr1090.Frames;

namespace Sdr1090.Encoder;

/// <summary>Something that happens at one of the transmitter's inputs.</summary>
/// <param name="At">Seconds from power-up.</param>
public abstract record InputEvent(double At);

/// <summary>The Mode A source sends a code now and every 100 ms until its next event.</summary>
/// <param name="At">Seconds from power-up.</param>
/// <param name="Code">Null silences the source.</param>
public sealed record SquawkEvent(double At, ModeACode? Code) : InputEvent(At);

/// <summary>The distress source sends a word now and every 100 ms until its next event.</summary>
/// <param name="At">Seconds from power-up.</param>
/// <param name="Word">Any word, valid or not. Null silences the source.</param>
public sealed record DistressEvent(double At, Label202? Word) : InputEvent(At);

/// <summary>The pilot presses IDENT.</summary>
/// <param name="At">Seconds from power-up.</param>
public sealed record IdentEvent(double At) : InputEvent(At);

/// <summary>One word on the distress input.</summary>
/// <param name="Time">Seconds from power-up.</param>
/// <param name="Word">Any word, valid or not.</param>
public readonly record struct TimedWord(double Time, Label202 Word);
