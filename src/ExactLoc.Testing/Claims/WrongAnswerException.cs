namespace ExactLoc.Testing;

/// <summary>A claim that is wrong. The message names the place and the fault, and gives the problem as C# code.</summary>
public sealed class WrongAnswerException : Exception
{
    /// <summary>Makes the exception with a general message.</summary>
    public WrongAnswerException()
        : base("The claim is wrong.")
    {
    }

    /// <summary>Makes the exception with a message.</summary>
    public WrongAnswerException(string message)
        : base(message)
    {
    }

    /// <summary>Makes the exception with a message and its cause.</summary>
    public WrongAnswerException(string message, Exception innerException)
        : base(message, innerException)
    {
    }

    /// <summary>A location at which the claim is wrong.</summary>
    public Location? Place { get; internal init; }
}
