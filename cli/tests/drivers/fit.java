// Reads lines of latitude, longitude, easting and northing, and prints the results of both directions.
import java.util.Scanner;

final class Main {
    public static void main(String[] arguments) {
        for (final var words = new Scanner(System.in); words.hasNext();) {
            final double[] given = new double[4];
            for (int k = 0; k < 4; k++) given[k] = Double.valueOf(words.next()).doubleValue();
            final double[] there = Fit.forward(given[0], given[1]), back = Fit.reverse(given[2], given[3]);
            System.out.println(1.0 * there[0] + " " + 1.0 * there[1] + " " + 1.0 * back[0] + " " + 1.0 * back[1]);
        }
    }
}
