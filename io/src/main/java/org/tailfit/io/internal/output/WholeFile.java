package org.tailfit.io.internal.output;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A file that is replaced whole or not at all, from every front end. The new content goes to a draft beside the file, which takes the file's
 * permissions and, once it is complete and on the disk, its name. Links are followed.
 *
 * <p>The writer locks both the draft and any earlier file. The draft's name follows from the file's, so its lock also stands for a file that
 * does not exist yet, and the draft of a writer that was killed is cleared by the next.
 */
public final class WholeFile implements Closeable {
    /** The files that this process holds. It must not so much as open their drafts again, which would drop their locks. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path target;
    private final Path draft;
    private @Nullable FileChannel earlier;
    private @Nullable FileChannel content;
    private @Nullable Object draftIdentity;

    private WholeFile(Path target) {
        this.target = target;
        draft = draftOf(target);
    }

    private static Path draftOf(Path target) {
        CRC32C name = new CRC32C();
        String address = target.toUri().getRawPath();
        name.update(address.substring(address.lastIndexOf('/')).getBytes(StandardCharsets.UTF_8));
        return target.resolveSibling(".tailfit-" + Long.toHexString(name.getValue()) + ".tmp");
    }

    /** Replaces a file by some text, in UTF-8. */
    public static void replace(Path path, Sink<Writer> text) throws IOException {
        try (WholeFile file = claim(path, note -> {})) {
            Writer writer = new BufferedWriter(new OutputStreamWriter(file.stream(), StandardCharsets.UTF_8));
            text.accept(writer);
            writer.flush();
            file.commit();
        }
    }

    /** Takes a file for one writer, and changes nothing in it. */
    public static WholeFile claim(Path path, Consumer<String> notes) throws IOException {
        Path target = FileLocks.real(path);
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new IOException(path + " is not an ordinary file");
        }
        if (!HELD.add(target)) {
            throw FileLocks.busy(path);
        }
        WholeFile file = new WholeFile(target);
        try {
            if (!file.lock(notes)) {
                throw FileLocks.busy(path);
            }
            return file;
        } catch (IOException e) {
            file.close();
            // The draft's name would mean nothing to the user.
            throw e instanceof NoSuchFileException
                    ? new NoSuchFileException(path.toString())
                    : e instanceof AccessDeniedException ? new AccessDeniedException(path.toString()) : e;
        }
    }

    /** Whether some writer is replacing this file. */
    public static boolean isClaimed(Path path) throws IOException {
        Path target = FileLocks.real(path);
        return HELD.contains(target) || isLocked(draftOf(target));
    }

    private static boolean isLocked(Path draft) throws IOException {
        try (FileChannel other = FileChannel.open(draft, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            return !FileLocks.lock(other, draft, note -> {});
        } catch (NoSuchFileException | AccessDeniedException e) {
            return false;
        }
    }

    private boolean lock(Consumer<String> notes) throws IOException {
        Object stale = FileLocks.identity(draft);
        if (stale != null) {
            if (isLocked(draft) || !stale.equals(FileLocks.identity(draft))) {
                return false;
            }
            Files.deleteIfExists(draft);
        }
        try {
            content = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (FileAlreadyExistsException e) {
            return false;
        }
        draftIdentity = FileLocks.identity(draft);
        if (!FileLocks.lock(content, target, notes)) {
            return false;
        }
        if (!Files.exists(target)) {
            return true;
        }
        earlier = FileChannel.open(target, StandardOpenOption.WRITE);
        keepPermissions();
        return FileLocks.lock(earlier, target, note -> {});
    }

    private void keepPermissions() throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view == null) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        view.setPermissions(old.permissions());
        try {
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException notAllowed) {
            // Only a privileged process may give a file away.
        }
    }

    /** Takes the new content. It needs no closing. */
    public OutputStream stream() {
        return Channels.newOutputStream(Objects.requireNonNull(content));
    }

    /** Puts the new content in the file's place. */
    public synchronized void commit() throws IOException {
        Objects.requireNonNull(content).force(true);
        if (!ownsDraft()) {
            throw new IOException("its draft " + draft + " was removed while it was written");
        }
        if (earlier != null) {
            // Windows replaces no open file.
            earlier.close();
        }
        Files.move(draft, target, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
        draftIdentity = null;
    }

    private boolean ownsDraft() throws IOException {
        return draftIdentity != null && draftIdentity.equals(FileLocks.identity(draft));
    }

    /** Removes a draft that was not committed. Any thread may call this, as when the process is stopped. */
    public synchronized void abandon() throws IOException {
        if (ownsDraft()) {
            Files.deleteIfExists(draft);
        }
        draftIdentity = null;
    }

    @Override
    public void close() throws IOException {
        FileChannel old = earlier;
        FileChannel own = content;
        try (old;
                own) {
            abandon();
        } finally {
            HELD.remove(target);
        }
    }
}
