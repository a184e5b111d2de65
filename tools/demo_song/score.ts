import * as tunes from "./tunes.ts";

/** One pattern of the song. A part that is left out, or is shorter than the chords, rests. */
export interface Section {
  readonly chords: string;
  readonly kick?: string;
  readonly snare?: string;
  readonly hats?: string;
  readonly cymbal?: string;
  readonly bass?: string;
  readonly arpeggio?: string;
  readonly bell?: string;
  readonly lead?: string;
}

const REST = "................";
const CRASH = "C...............";
const RISER = "........R.......";
const HELD = "R...............";

function bars(...lines: string[]): string {
  return lines.join("\n");
}

/** Four bars of a figure, of which the last may be a fill. */
function four(bar: string, fill = bar): string {
  return bars(bar, bar, bar, fill);
}

const VERSE = {
  kick: four("K.....k.K.......", "K.....k.K.k....."),
  snare: four("....S.......S..g", "....S..g....S.gs"),
  hats: four("h.H.h.Hhh.H.h.O."),
  bass: four("R..r..o.R.r..ro.", "R..r..o.R.r.f.o."),
  arpeggio: four("0123213201232132"),
};

const CHORUS = {
  kick: four("K...K...K...K...", "K...K...K...K.k."),
  snare: four("....S.......S...", "....S..g.g..S.ss"),
  hats: four("hhO.hhO.hhO.hhOh"),
  bass: four("r.Ror.Ror.Ror.Ro"),
  arpeggio: four("0234312401342312"),
};

const ROLL = "....S.gsS.ssSsSS";

/** "First Light": night in A minor, and dawn in C major. */
export const SCORE: readonly Section[] = [
  // Introduction
  { chords: "Am | F | C | G", arpeggio: VERSE.arpeggio, bell: tunes.HINT, bass: four(HELD) },
  {
    ...VERSE,
    chords: "Am | F | Dm | Esus E",
    kick: four("K.......K.......", "K...K...K...K..."),
    snare: four(REST, "....g.g.gggsssSS"),
    cymbal: four(REST, RISER),
    arpeggio: four("0124315301243542"),
  },
  // Theme
  { ...VERSE, chords: "Am | F | C | G", lead: tunes.QUESTION, cymbal: CRASH },
  {
    ...VERSE,
    chords: "Am | F | Dm | Esus E",
    lead: tunes.ANSWER,
    snare: four("....S.......S..g", ROLL),
    cymbal: four(REST, RISER),
  },
  // Chorus
  { ...CHORUS, chords: "F | G | Em | Am", lead: tunes.CHORUS, cymbal: CRASH },
  { ...CHORUS, chords: "Dm | G | C | Esus E", lead: tunes.FALLING },
  // The theme alone on the bell, then its variation
  {
    chords: "Am | F | C | G",
    bell: tunes.QUESTION.replaceAll(/~~~|===/g, "..."),
    kick: bars("K...............", REST, "k.......k.......", "k...k...K...K..."),
    snare: four(REST, "........ggggssSS"),
    hats: bars(REST, REST, "..h...h...h...h.", "..H...H...H...H."),
    cymbal: bars(CRASH, REST, REST, RISER),
    bass: four(HELD),
    arpeggio: four("0..2..1.0..2..1."),
  },
  {
    ...VERSE,
    chords: "Am | F | Dm | Esus E",
    lead: tunes.SOLO,
    snare: four("....S..g.g..S..g", ROLL),
    hats: four("hhHhhhHhhhHhhhO."),
    cymbal: bars(CRASH, REST, REST, RISER),
  },
  // Chorus in two voices
  { ...CHORUS, chords: "F | G | Em | Am", lead: tunes.CHORUS, bell: tunes.CHORUS_HARMONY, cymbal: CRASH },
  {
    ...CHORUS,
    chords: "Dm | Em | F | G",
    lead: tunes.RISING,
    bell: tunes.RISING_HARMONY,
    snare: four("....S.......S...", ROLL),
    cymbal: four(REST, RISER),
  },
  // Ending
  {
    chords: "Ab | Bb | C | - | -",
    lead: tunes.SUNRISE,
    bell: tunes.AFTERGLOW,
    kick: bars("K.....K.K..K..K.", "K.....K.K..K..K.", "K..............."),
    snare: bars("......S....S..S.", "......S.ggsSssSS"),
    cymbal: bars(CRASH, CRASH, CRASH),
    bass: bars("R.....R.R..R..o.", "R.....R.R..R..o.", HELD),
    arpeggio: bars("0123453201234532", "0123453201234532", "0123456745......"),
  },
];
