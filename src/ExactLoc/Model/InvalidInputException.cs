namespace ExactLoc;

/// <summary>A problem or a file that cannot be used. The message names the place, the cause and the remedy.</summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>Makes the exception with a general message.</summary>
    public InvalidInputException()
        : base("The input is not valid.")
    {
    }

    /// <summary>Makes the exception with a message for the user.</summary>
    public InvalidInputException(string message)
        : base(message)
    {
    }

    /// <summary>Makes the exception with a message for the user and its cause.</summary>
    public InvalidInputException(string message, Exception innerException)
        : base(message, innerException)
    {
    }
}
