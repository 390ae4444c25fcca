package org.tailfit.cli;

import java.io.IOException;
import java.io.Writer;
import org.tailfit.Status;
import org.tailfit.io.internal.output.Sink;

/** A result that its own thread has made into text, which leaves little for the one thread that writes. */
record Rendered(Status status, String text) {
    /** Writes a header before the first result. */
    static Sink<Rendered> sink(String header, Writer writer) {
        return new Sink<>() {
            private String before = header;

            @Override
            public void accept(Rendered result) throws IOException {
                writer.write(before);
                writer.write(result.text);
                before = "";
            }
        };
    }
}
