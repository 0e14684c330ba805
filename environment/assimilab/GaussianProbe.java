import java.util.SplittableRandom;

/** Prints a hash of the first Gaussian draws for each count, from the generator that Seeds uses. */
class GaussianProbe {
  public static void main(String[] counts) {
    for (String count : counts) {
      var random = new SplittableRandom(1);
      long hash = 0;
      for (int left = Integer.parseInt(count); left > 0; left--) {
        hash = 31 * hash + Double.doubleToLongBits(random.nextGaussian());
      }
      System.out.println(count + " draws: " + Long.toHexString(hash));
    }
  }
}
