package flashate.hal.driver;

import flashate.hal.BenchProvider;
import flashate.hal.BoardLoad;
import flashate.hal.Operator;
import java.util.Set;
import java.util.stream.Collectors;

/** The person at the bench. Where the instruments are simulated, routine handling needs nobody and is not asked for. */
record PromptedOperator(BenchProvider.Prompt prompt, boolean simulated) implements Operator {
    private void routine(String request) {
        if (!simulated) {
            prompt.ask(request);
        }
    }

    private static String sockets(Set<Integer> sockets) {
        return (sockets.size() == 1 ? "socket " : "sockets ")
                + sockets.stream().sorted().map(String::valueOf).collect(Collectors.joining(", "));
    }

    private static String board(BoardLoad board) {
        return "the board of study " + board.study() + ", lot " + board.lot() + " ("
                + board.serialBySocket().size() + " units)";
    }

    @Override
    public void loadForTest(BoardLoad board) {
        routine("Put " + board(board) + " on the tester."
                + (board.checkpoint() == 0 ? " Its parts will be erased." : ""));
    }

    @Override
    public void loadForStress(BoardLoad board) {
        routine("Put " + board(board) + " in the oven and connect the stress supply.");
    }

    @Override
    public void reseat(Set<Integer> sockets) {
        routine("Outputs are off. Reseat " + sockets(sockets) + ".");
    }

    @Override
    public void pull(Set<Integer> sockets) {
        routine("Pull the failed units from " + sockets(sockets) + ", and label them.");
    }

    @Override
    public void emptyBoard() {
        prompt.ask("Put an empty board on the tester.");
    }

    @Override
    public void fitShortingPlug(int socket) {
        prompt.ask("Put the shorting plug in socket " + socket + ".");
    }
}
