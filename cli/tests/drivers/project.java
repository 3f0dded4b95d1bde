// Lines as `tmerc project` reads and writes them, on WGS84 with UTM's scale.
import java.math.BigDecimal;
import java.util.List;
import java.util.Scanner;

final class Project {
    public static void main(String[] arguments) {
        final boolean reverse = List.of(arguments).contains("-r");
        final var projection = new Krueger.Projection(6378137.0, 1.0 / 298.257223563, 0.9996, 0.0);
        for (final var words = new Scanner(System.in); words.hasNext(); System.out.println()) {
            final double a = Double.parseDouble(words.next()), b = Double.parseDouble(words.next());
            try {
                final var p = reverse ? projection.reverse(a, b) : projection.forward(a, b);
                final double first = reverse ? p.latitude : p.easting, second = reverse ? p.longitude : p.northing;
                for (double value : new double[] {first, second, p.convergence, p.scale}) {
                    System.out.print(new BigDecimal(value).toPlainString() + " ");
                }
            } catch (IllegalArgumentException error) {
                System.out.print("ERROR: " + error.getMessage());
            }
        }
    }
}
