package io.terrazzo.web;

import static org.awaitility.Awaitility.await;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.logging.Level;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, worked as a user would. Every step waits for the page, however slow the machine. */
final class Browser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** The colour at the middle of each cell of a canvas, row by row from the top; -1 where it is clear. */
    private static final String PIXELS = """
            const [canvas, columns, rows] = arguments;
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
            copy.drawImage(canvas, 0, 0);
            const { data, width, height } = copy.getImageData(0, 0, canvas.width, canvas.height);
            return Array.from({ length: columns * rows }, (_, cell) => {
              const x = Math.floor(((cell % columns) + 0.5) * width / columns);
              const at = 4 * (Math.floor((Math.floor(cell / columns) + 0.5) * height / rows) * width + x);
              return data[at + 3] ? data[at] << 16 | data[at + 1] << 8 | data[at + 2] : -1;
            }).join();
            """;

    private final ChromeDriver driver;

    Browser(Path downloads) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .addArguments("--headless", "--window-size=1440,1100", "--disable-gpu", "--enable-unsafe-swiftshader")
                .addArguments("--no-first-run", "--disable-quic", "--disable-sync", "--disable-dev-shm-usage")
                .addArguments("--disable-background-networking", "--disable-component-update");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .withTimeout(PATIENCE)
                        .build(),
                options);
    }

    private static File onPath(String... names) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError(names[0] + " is not on the PATH"))
                .toFile();
    }

    private static ConditionFactory patiently() {
        return await().atMost(PATIENCE)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(150))
                .ignoreExceptionsInstanceOf(WebDriverException.class);
    }

    /** Repeats a step until it neither fails an assertion nor misses an element. */
    static void eventually(ThrowingRunnable step) {
        patiently().untilAsserted(step);
    }

    /** Loads a page afresh, even if only the part after # differs. */
    void open(String url) {
        driver.get("about:blank");
        driver.get(url);
    }

    WebElement find(String css) {
        return patiently().until(() -> driver.findElement(By.cssSelector(css)), Objects::nonNull);
    }

    List<WebElement> all(String css) {
        return driver.findElements(By.cssSelector(css));
    }

    String text(String css) {
        return patiently().until(() -> driver.findElement(By.cssSelector(css)).getText(), Objects::nonNull);
    }

    /** Waits until an element holds some words. */
    void see(String css, String words) {
        patiently()
                .until(() -> all(css).stream().map(WebElement::getText).toList().toString(), t -> t.contains(words));
    }

    /** Clicks the button, link, label or fold that has these words, or this name for screen readers. */
    void click(String words) {
        String named = "[normalize-space()='%1$s' or @aria-label='%1$s' or b='%1$s']".formatted(words);
        By control = By.xpath("//*[self::button or self::a or self::label or self::summary][not(@disabled)]" + named);
        eventually(() -> {
            WebElement element = driver.findElement(control);
            // At the edge of the window it could lie under the Run button.
            driver.executeScript("arguments[0].scrollIntoView({ block: 'center' })", element);
            element.click();
        });
    }

    void type(String field, String text) {
        eventually(() -> find("[name='" + field + "']").sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, text));
    }

    void choose(String list, String value) {
        eventually(() -> find(list + " option[value='" + value + "']").click());
    }

    void upload(String field, Path file) {
        find("[id='file-" + field + "']").sendKeys(file.toString());
    }

    Actions pointer() {
        return new Actions(driver);
    }

    int[] pixels(String name, int columns, int rows) {
        String colours = (String) driver.executeScript(PIXELS, canvas(name), columns, rows);
        return Arrays.stream(colours.split(",")).mapToInt(Integer::parseInt).toArray();
    }

    WebElement canvas(String name) {
        return find("canvas[aria-label^='" + name + "']");
    }

    /** The errors in the console since this was last asked. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
