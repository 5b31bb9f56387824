package flashate.sim.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Free nodes that are joined to one another, solved together by Newton's method. As every element is monotonic, the
 * solution is the minimum of a convex energy, and a search along each Newton step cannot go astray.
 */
final class Island {
    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 60;
    private static final double SETTLED_VOLTS = 1e-9;
    private static final double LONGEST_STEP_VOLTS = 2.5;
    /** Keeps the matrix solvable where a node floats. */
    private static final double LEAST_SIEMENS = 1e-13;

    private final List<Node> nodes = new ArrayList<>();

    Island(Node first) {
        nodes.add(first);
        for (int i = 0; i < nodes.size(); i++) {
            for (Node.Branch branch : nodes.get(i).branches) {
                if (!branch.other().fixed && !nodes.contains(branch.other())) {
                    nodes.add(branch.other());
                }
            }
        }
    }

    List<Node> nodes() {
        return nodes;
    }

    void solve() {
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] direction = newtonStep();
            double longest = 0;
            for (double volts : direction) {
                longest = Math.max(longest, Math.abs(volts));
            }
            if (!(longest > SETTLED_VOLTS)) {
                return;
            }
            search(direction, Math.min(1, LONGEST_STEP_VOLTS / longest));
        }
    }

    /** Moves along the direction to where the energy has nearly stopped falling, or as far as {@code reach}. */
    private void search(double[] direction, double reach) {
        double[] start = new double[direction.length];
        Arrays.setAll(start, i -> nodes.get(i).volts);
        double enough = 0.1 * Math.abs(slopeAt(start, direction, 0));
        if (slopeAt(start, direction, reach) <= enough) {
            return;
        }
        double low = 0;
        double high = reach;
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            double middle = (low + high) / 2;
            double slope = slopeAt(start, direction, middle);
            if (Math.abs(slope) <= enough) {
                return;
            }
            low = slope < 0 ? middle : low;
            high = slope < 0 ? high : middle;
        }
    }

    private double slopeAt(double[] start, double[] direction, double fraction) {
        for (int i = 0; i < start.length; i++) {
            nodes.get(i).volts = start[i] + fraction * direction[i];
        }
        double slope = 0;
        for (int i = 0; i < start.length; i++) {
            slope += nodes.get(i).excessAmps() * direction[i];
        }
        return slope;
    }

    /** Gaussian elimination needs no pivoting here: a conductance matrix is diagonally dominant. */
    private double[] newtonStep() {
        int size = nodes.size();
        double[][] matrix = new double[size][size];
        double[] step = new double[size];
        for (int i = 0; i < size; i++) {
            Node node = nodes.get(i);
            step[i] = -node.excessAmps();
            matrix[i][i] = LEAST_SIEMENS + (node.source == null ? 0 : node.source.siemens(node.volts));
            for (Node.Branch branch : node.branches) {
                double siemens = branch.element().siemens(branch.sign() * (node.volts - branch.other().volts));
                matrix[i][i] += siemens * (1 + 1e-14);
                if (!branch.other().fixed) {
                    matrix[i][nodes.indexOf(branch.other())] -= siemens;
                }
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            for (int row = pivot + 1; row < size; row++) {
                double factor = matrix[row][pivot] / matrix[pivot][pivot];
                for (int column = pivot; column < size; column++) {
                    matrix[row][column] -= factor * matrix[pivot][column];
                }
                step[row] -= factor * step[pivot];
            }
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int column = row + 1; column < size; column++) {
                step[row] -= matrix[row][column] * step[column];
            }
            step[row] /= matrix[row][row];
        }
        return step;
    }
}
