// Starts the bot. A hosting panel runs one file, with a short name and no arguments.
process.argv.splice(2, 0, "bot");
import("./cli/launch.js");
