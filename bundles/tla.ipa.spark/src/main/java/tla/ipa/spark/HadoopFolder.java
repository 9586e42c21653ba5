package tla.ipa.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import tla.ipa.core.SharedFolder;

/** A folder on any file system that Spark can reach, such as HDFS. */
final class HadoopFolder implements SharedFolder {
  private static final long serialVersionUID = 1L;

  private final String root;
  private final Broadcast<SerializableConfiguration> settings;

  HadoopFolder(String root, Broadcast<SerializableConfiguration> settings) {
    this.root = root;
    this.settings = settings;
  }

  private FileSystem files() throws IOException {
    return new Path(root).getFileSystem(settings.value().value());
  }

  @Override
  public void write(String name, byte[] content) throws IOException {
    Path file = new Path(root, name);
    Path draft = file.suffix("." + UUID.randomUUID());
    try (OutputStream out = files().create(draft)) {
      out.write(content);
    }
    if (!files().rename(draft, file)) {
      files().delete(draft, false);
      if (!files().exists(file)) {
        throw new IOException("cannot write " + file);
      }
    }
  }

  @Override
  public Optional<byte[]> read(String name) throws IOException {
    try (InputStream in = files().open(new Path(root, name))) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  @Override
  public void delete(String name) throws IOException {
    files().delete(new Path(root, name), true);
  }

  @Override
  public String locate(String name) {
    return new Path(root, name).toString();
  }
}
