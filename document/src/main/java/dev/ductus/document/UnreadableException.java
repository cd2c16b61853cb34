package dev.ductus.document;

import dev.ductus.document.common.Deadline;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import javax.imageio.IIOException;

/** A file, or one page of it, cannot be read. The message is one line that names the file, the page and the cause. */
public final class UnreadableException extends IOException {
    private static final long serialVersionUID = 1;

    private final String reason;

    /** Creates an exception whose message is the file's name and the reason. */
    public UnreadableException(Object file, String reason) {
        super(file + ": " + reason);
        this.reason = reason;
    }

    /** Creates an exception whose reason is the {@linkplain #describe description} of the cause. */
    public UnreadableException(Object file, Throwable cause) {
        this(file, describe(cause));
        initCause(cause);
    }

    /** The cause in words, without the file's name. */
    public String reason() {
        return reason;
    }

    /** Describes a failure to a user in one line, whichever library threw it. */
    public static String describe(Throwable failure) {
        if (failure instanceof UnreadableException unreadable) {
            return unreadable.reason;
        } else if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way at " + failure.getMessage();
        } else if (failure instanceof FileSystemException refused && refused.getReason() != null) {
            return refused.getReason();
        } else if (failure instanceof EOFException) {
            return "the file ends too early; it is cut short or damaged";
        } else if (failure instanceof OutOfMemoryError) {
            return "out of memory; give Java a larger heap (-Xmx) or use fewer threads";
        } else if (failure instanceof IIOException && failure.getCause() != null) {
            return describe(failure.getCause());
        }
        String message =
                failure.getMessage() == null ? "" : failure.getMessage().strip().replaceAll("\\s*\\R\\s*", " ");
        if ((failure instanceof IOException || failure instanceof Deadline.PassedException) && !message.isEmpty()) {
            return message;
        }
        return failure.getClass().getSimpleName() + (message.isEmpty() ? "" : ": " + message);
    }
}
