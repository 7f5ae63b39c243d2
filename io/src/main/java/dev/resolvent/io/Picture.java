package dev.resolvent.io;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A grey or RGB picture. Each channel holds its rows one after another, with 0 for black and 1 for
 * white. The arrays are not copied. {@link PictureFile} reads and writes pictures.
 */
public final class Picture {
  private final int rows;
  private final int columns;
  private final int bits;
  private final List<double[]> channels;
  private final double @Nullable [] opacity;

  Picture(int rows, int columns, int bits, List<double[]> channels, double @Nullable [] opacity) {
    if (rows < 1 || columns < 1 || (bits != 8 && bits != 16)) {
      throw new IllegalArgumentException(
          "a picture cannot have %d rows, %d columns and %d bits".formatted(rows, columns, bits));
    }
    if (channels.size() != 1 && channels.size() != 3) {
      throw new IllegalArgumentException("a picture has 1 or 3 channels, not " + channels.size());
    }
    for (double[] channel : channels) {
      if (channel.length != (long) rows * columns) {
        throw new IllegalArgumentException(
            "a channel has %d samples, not %d by %d".formatted(channel.length, rows, columns));
      }
    }
    this.rows = rows;
    this.columns = columns;
    this.bits = bits;
    this.channels = List.copyOf(channels);
    this.opacity = opacity;
  }

  /** Returns an opaque picture of one channel, or of red, green and blue, with 8 or 16 bits. */
  public static Picture of(int rows, int columns, int bits, List<double[]> channels) {
    return new Picture(rows, columns, bits, channels, null);
  }

  /** Returns the height. */
  public int rows() {
    return rows;
  }

  /** Returns the width. */
  public int columns() {
    return columns;
  }

  /** Returns the bits with which a sample is written: 8, or 16 if it was read with more. */
  public int bits() {
    return bits;
  }

  /** Returns the grey channel, or the red, green and blue ones. */
  public List<double[]> channels() {
    return channels;
  }

  /** Tells whether a pixel, counted by rows, is wholly transparent. */
  public boolean isTransparent(int pixel) {
    return opacity != null && opacity[pixel] == 0;
  }

  /**
   * Returns a picture like this one with other samples. Pixels that were wholly transparent become
   * opaque, and the rest keep their opacity.
   */
  public Picture filledWith(List<double[]> samples) {
    double[] filled = opacity == null ? new double[0] : opacity.clone();
    boolean translucent = false;
    for (int i = 0; i < filled.length; i++) {
      filled[i] = filled[i] == 0 ? 1 : filled[i];
      translucent |= filled[i] < 1;
    }
    return new Picture(rows, columns, bits, samples, translucent ? filled : null);
  }

  boolean hasOpacity() {
    return opacity != null;
  }

  private BufferedImage canvas() {
    var model =
        new ComponentColorModel(
            ColorSpace.getInstance(channels.size() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            opacity != null,
            false,
            opacity == null ? Transparency.OPAQUE : Transparency.TRANSLUCENT,
            bits == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
    return new BufferedImage(
        model, model.createCompatibleWritableRaster(columns, rows), false, null);
  }

  /** Clips the samples to [0, 1], and rounds them. */
  BufferedImage toImage() {
    BufferedImage image = canvas();
    WritableRaster raster = image.getRaster();
    int white = (1 << bits) - 1;
    for (int band = 0; band < raster.getNumBands(); band++) {
      double[] samples = opacity != null && band == channels.size() ? opacity : channels.get(band);
      for (int i = 0; i < samples.length; i++) {
        int level = Math.clamp(Math.round(samples[i] * white), 0, white);
        raster.setSample(i % columns, i / columns, band, level);
      }
    }
    return image;
  }
}
