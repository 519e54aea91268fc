package dev.ohmic.cli.service;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.web.access.Access;
import dev.ohmic.web.access.AccessToken;
import java.io.Console;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the operator how to sign in. The token is shown to a person at a terminal, and never to a log. */
final class SignInNotice {
    private static final String BLACK_ON_WHITE = "\033[30;107m";
    private static final String PLAIN = "\033[0m";

    private SignInNotice() {}

    static void print(Terminal terminal, Access access, String url, Path tokenFile) {
        AccessToken token = access.token();
        if (token == null) {
            return;
        }
        terminal.note("Signing in needs the token in " + tokenFile + ".");
        if (terminal.interactive() && isTerminal(System.console())) {
            // A browser keeps what follows # to itself, so no proxy can log it.
            String link = outside(access, url) + "sign-in.html#" + token.reveal();
            // To stdout: that is known to be the terminal, while stderr may be a log file.
            terminal.print("Or scan or open this, and keep it secret: " + link + "\n" + qrCode(link));
        }
    }

    /** Java 22 to 24 give a console even when the output is redirected. */
    private static boolean isTerminal(@Nullable Console console) {
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    private static String outside(Access access, String url) {
        if (!Access.needsToken(access.host(), List.of())) {
            return access.publicHosts().isEmpty()
                    ? url
                    : "https://" + access.publicHosts().get(0) + "/";
        }
        try {
            return NetworkInterface.networkInterfaces()
                    .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> address instanceof Inet4Address && address.isSiteLocalAddress())
                    .map(InetAddress::getHostAddress)
                    .findFirst()
                    .map(address -> url.replace("//localhost:", "//" + address + ":"))
                    .orElse(url);
        } catch (SocketException e) {
            return url;
        }
    }

    /** Two rows of modules to a line of text. */
    static String qrCode(String text) {
        BitMatrix modules;
        try {
            modules = new QRCodeWriter().encode(text, BarcodeFormat.QR_CODE, 0, 0);
        } catch (WriterException e) {
            throw new IllegalStateException("A link fits a QR code.", e);
        }
        StringBuilder lines = new StringBuilder();
        for (int y = 0; y + 1 < modules.getHeight(); y += 2) {
            lines.append(BLACK_ON_WHITE);
            for (int x = 0; x < modules.getWidth(); x++) {
                lines.append(" ▀▄█".charAt((modules.get(x, y) ? 1 : 0) + (modules.get(x, y + 1) ? 2 : 0)));
            }
            lines.append(PLAIN).append('\n');
        }
        return lines.toString();
    }
}
