package dev.ductus.document.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import javax.imageio.stream.ImageInputStreamImpl;

/**
 * A buffered image stream on a file. Java's own takes a {@code File}, which cannot hold a name that is not valid in the
 * system's encoding, and is slow for the decoders that read a byte at a time.
 */
class FileStream extends ImageInputStreamImpl {
    private static final int BUFFER_BYTES = 8192;

    private final FileChannel channel;
    private final long length;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
    private long bufferStart;

    FileStream(Path file) throws IOException {
        length = Files.size(file);
        channel = FileChannel.open(file);
    }

    @Override
    public int read() throws IOException {
        bitOffset = 0;
        return fill() ? buffer.get((int) (streamPos++ - bufferStart)) & 0xFF : -1;
    }

    /** Gives all the bytes that are asked for, as far as the file has them, which Java's decoders rely on. */
    @Override
    public int read(byte[] bytes, int offset, int wanted) throws IOException {
        Objects.checkFromIndexSize(offset, wanted, bytes.length);
        bitOffset = 0;
        int done = 0;
        while (done < wanted && fill()) {
            int at = (int) (streamPos - bufferStart);
            int count = Math.min(wanted - done, buffer.limit() - at);
            buffer.get(at, bytes, offset + done, count);
            streamPos += count;
            done += count;
        }
        return done == 0 && wanted > 0 ? -1 : done;
    }

    /** Makes the buffer hold the byte at the stream's position, and returns false at the end of the file. */
    private boolean fill() throws IOException {
        if (streamPos >= length) {
            return false;
        } else if (streamPos < bufferStart || streamPos >= bufferStart + buffer.limit()) {
            bufferStart = streamPos;
            channel.read(buffer.clear(), bufferStart);
            buffer.flip();
        }
        return buffer.limit() > 0;
    }

    @Override
    public long length() {
        return length;
    }

    @Override
    public void close() throws IOException {
        super.close();
        channel.close();
    }
}
