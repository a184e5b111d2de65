/** The text of `--help`. */
export const HELP = `Compodeck presents a tracked-music compo on the big screen.

Usage:
  compodeck [PATH] [--port N] [--no-open]
      Play a folder, or a file with its folder. Press F1 on the stage for the keys.
      --port N    serve on this port (default 8669; 0 picks a free one)
      --no-open   print the URL and start no browser
  compodeck scan PATH [--force] [--json]
      Measure loudness and write it to each entry's .tm file.
      --force     also measure entries whose result is current
  compodeck config FILE [--json]
      Print the settings that FILE gets and where each comes from.
  compodeck --save-default-config
      Write tm_default.ini, which lists every setting.
  compodeck --help | --version

Every command takes settings as +key=value, such as +fullscreen=yes or "+fade out at=3:30".
In a checkout, "deno task start" stands for "compodeck".`;
