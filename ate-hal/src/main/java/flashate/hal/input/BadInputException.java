package flashate.hal.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Something the user typed or saved is wrong. The message is shown as it is, with exit status 2. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    /** A file that could not be read or written; {@code action} completes "cannot ...". */
    public static BadInputException of(Object file, String action, IOException failure) {
        String cause;
        if (failure instanceof NoSuchFileException) {
            cause = "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            cause = "a file of that name is in the way";
        } else if (failure instanceof FileSystemException system && system.getReason() != null) {
            cause = system.getReason();
        } else {
            cause = String.valueOf(failure.getMessage());
        }
        return Location.of(file.toString()).error("cannot " + action + ": " + cause);
    }
}
