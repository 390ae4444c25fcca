package org.tailfit.io.internal.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.text.Text;

/**
 * The lock by which one writer at a time holds a file. It is the operating system's, so it ends with the process, however that ends. POSIX drops
 * it when the process closes any handle on the file, so a holder reads and writes through the one handle that has it.
 */
public final class FileLocks {
    /** The byte that is locked lies past any file's end, since Windows would keep readers out of a locked part. */
    private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

    /** As many symbolic links in a row as Linux follows. */
    private static final int MOST_LINKS = 40;

    private FileLocks() {}

    /** Returns false if another writer has the file. Where the file system has no locks, it says so and returns true. */
    public static boolean lock(FileChannel file, Path path, Consumer<String> notes) {
        try {
            return file.tryLock(LOCKED_BYTE, 1, false) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            notes.accept("warning: " + path + " cannot be locked (" + Text.cause(e)
                    + "), so take care that no other run writes it");
            return true;
        }
    }

    /** The refusal of a file that another writer has. */
    public static IOException busy(Path path) {
        return new IOException("another run is writing " + path + "; wait for it to end, or choose another file");
    }

    /** What tells the file that has this name now from one that takes the name later; null if there is none. */
    public static @Nullable Object identity(Path path) throws IOException {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** Whether a name is one like /dev/stdout, which means another file in each process. */
    public static boolean namesAStream(Path path) {
        return path.toAbsolutePath().normalize().toString().matches("/dev/(std.*|fd/.*)|/proc/.*");
    }

    /** The path with all symbolic links followed, also a last one to a file that does not exist yet. */
    public static Path real(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MOST_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        Path folder = target.getParent();
        return folder == null || !Files.isDirectory(folder)
                ? target
                : folder.toRealPath().resolve(target.getFileName());
    }
}
