package flashate.sim.wire;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** Modbus TCP or RTU framing around a controller at unit 1, with functions 3, 4, 6 and 16. */
final class ModbusServer implements WireInstrument {
    private static final int UNIT = 1;
    private static final int WRITE_ONE = 6;
    private static final int WRITE_MANY = 16;
    private static final int ILLEGAL_FUNCTION = 1;
    private static final int ILLEGAL_ADDRESS = 2;
    private static final int ILLEGAL_VALUE = 3;
    private static final int DEVICE_FAILURE = 4;

    private final Rig rig;
    private final SimWatlow controller;
    private final boolean rtu;
    private final AtomicBoolean upset = new AtomicBoolean();

    ModbusServer(Rig rig, SimWatlow controller, boolean rtu) {
        this.rig = rig;
        this.controller = controller;
        this.rtu = rtu;
    }

    @Override
    public byte[] serve(DataInputStream in) throws IOException {
        return rtu ? serveRtu(in) : serveTcp(in);
    }

    private byte[] serveTcp(DataInputStream in) throws IOException {
        int transactionAndProtocol = in.readInt();
        byte[] request = new byte[in.readUnsignedShort()];
        in.readFully(request);
        if (request.length < 2) {
            throw new IOException("not Modbus");
        }
        byte[] answer = answer(request);
        return ByteBuffer.allocate(6 + answer.length)
                .putInt(transactionAndProtocol)
                .putShort((short) answer.length)
                .put(answer)
                .array();
    }

    /** Frames are told apart by their length. A bad checksum starts the conversation afresh, with no answer. */
    private byte[] serveRtu(DataInputStream in) throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        frame.writeBytes(in.readNBytes(6));
        if (frame.size() == 6 && frame.toByteArray()[1] == WRITE_MANY) {
            int bytes = in.readUnsignedByte();
            frame.write(bytes);
            frame.writeBytes(in.readNBytes(bytes));
        }
        byte[] request = frame.toByteArray();
        if ((in.readUnsignedByte() | (in.readUnsignedByte() << 8)) != checksum(request)) {
            throw new IOException("bad checksum");
        }
        if (request[0] != UNIT) {
            return SILENCE;
        }
        byte[] answer = answer(request);
        return ByteBuffer.allocate(answer.length + 2)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(answer)
                .putShort((short) checksum(answer))
                .array();
    }

    private static int checksum(byte[] bytes) {
        int sum = 0xFFFF;
        for (byte next : bytes) {
            sum ^= next & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                sum = (sum >>> 1) ^ ((sum & 1) == 1 ? 0xA001 : 0);
            }
        }
        return sum;
    }

    /** Both start with the unit and the function. */
    private byte[] answer(byte[] request) {
        return rig.act(() -> {
            int function = request[1];
            if (upset.getAndSet(false)
                    || !List.of(3, 4, WRITE_ONE, WRITE_MANY).contains(function)
                    || request.length < 6) {
                return refusal(
                        request,
                        List.of(3, 4, WRITE_ONE, WRITE_MANY).contains(function) ? DEVICE_FAILURE : ILLEGAL_FUNCTION);
            }
            ByteBuffer fields = ByteBuffer.wrap(request);
            int first = fields.getChar(2);
            int count = function == WRITE_ONE ? 1 : fields.getChar(4);
            if (count < 1 || count > 125 || (function == WRITE_MANY && request.length != 7 + 2 * count)) {
                return refusal(request, ILLEGAL_VALUE);
            }
            if (!controller.has(first, count)) {
                return refusal(request, ILLEGAL_ADDRESS);
            }
            if (function == WRITE_ONE || function == WRITE_MANY) {
                int[] values = IntStream.range(0, count)
                        .map(i -> fields.getChar(function == WRITE_ONE ? 4 : 7 + 2 * i))
                        .toArray();
                return controller.write(first, values) ? Arrays.copyOf(request, 6) : refusal(request, ILLEGAL_VALUE);
            }
            ByteBuffer answer =
                    ByteBuffer.allocate(3 + 2 * count).put(request, 0, 2).put((byte) (2 * count));
            Arrays.stream(controller.read(first, count)).forEach(value -> answer.putChar((char) value));
            return answer.array();
        });
    }

    private static byte[] refusal(byte[] request, int code) {
        return new byte[] {request[0], (byte) (request[1] | 0x80), (byte) code};
    }

    @Override
    public void upset() {
        upset.set(true);
    }
}
