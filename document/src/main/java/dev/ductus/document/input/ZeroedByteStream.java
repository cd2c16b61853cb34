package dev.ductus.document.input;

import java.io.IOException;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageInputStreamImpl;

/** The rest of another stream from some place on, in which one byte reads as zero. It moves that stream's position. */
final class ZeroedByteStream extends ImageInputStreamImpl {
    private final ImageInputStream source;
    private final long start;
    private final long zeroed;
    private final long length;

    /** Both places are positions in {@code source}. */
    ZeroedByteStream(ImageInputStream source, long start, long zeroed) throws IOException {
        this.source = source;
        this.start = start;
        this.zeroed = zeroed - start;
        length = source.length() < 0 ? -1 : source.length() - start;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int wanted) throws IOException {
        bitOffset = 0;
        source.seek(start + streamPos);
        int count = source.read(bytes, offset, wanted);
        if (zeroed >= streamPos && zeroed < streamPos + count) {
            bytes[offset + (int) (zeroed - streamPos)] = 0;
        }
        streamPos += Math.max(0, count);
        return count;
    }

    @Override
    public long length() {
        return length;
    }
}
