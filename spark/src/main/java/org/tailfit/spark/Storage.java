package org.tailfit.spark;

import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.SparkSession;

/**
 * The file systems, as the job itself reaches them.
 *
 * @param shared whether that is sure to be as Spark reaches them. A Spark Connect client may be on another machine.
 */
record Storage(Configuration hadoop, boolean shared) {
    static Storage of(SparkSession spark) {
        try {
            return new Storage(spark.sparkContext().hadoopConfiguration(), true);
        } catch (UnsupportedOperationException noContext) {
            return new Storage(new Configuration(), false);
        }
    }

    /** The path of one of a frame's input files. */
    static Path path(String uri) {
        return new Path(URI.create(uri));
    }

    FileMetaData parquetFooter(Path file) throws IOException {
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file, hadoop))) {
            return reader.getFileMetaData();
        }
    }
}
