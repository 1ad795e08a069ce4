// How players write a moment or a march in each language. These ways are model-labelled, and share nothing with the reader.

const two = (number) => String(number).padStart(2, "0");

/**
 * In the patterns, H and M are hours and minutes, HH and MM the same with two digits, and h12 the hour on a 12-hour clock.
 * D, DD, N, NN and YYYY are the day, month and year in numbers. Month and Weekday are names.
 */
export const WAYS = {
  "en-US": {
    times: ["HH:MM", "H:MM", "h12:MM ap", "h12:MMap", "at HH:MM", "HHMM", "HH:MM game time"],
    hours: ["h12ap", "at h12 ap", "at H", "H o'clock"],
    dates: ["Month D", "Mon D, YYYY", "N/D", "N/D/YYYY", "YYYY-NN-DD", "Weekday", "on Wkd", "Wkd, Mon D"],
    days: ["today", "tomorrow"],
    waits: ["in #hh #mm", "in #h hours #m minutes", "in #h hours and #m min"],
    marches: ["#h hours #m min #s sec", "#hh #mm #ss"],
  },
  "en-GB": {
    times: ["HH:MM", "HH.MM", "h12.MMap", "HHMM hrs", "HH:MM server time"],
    hours: ["h12 ap"],
    dates: ["D Month", "D Mon YYYY", "DD/NN", "DD/NN/YYYY", "Weekday", "Wkd D Mon"],
    days: ["today", "tomorrow"],
    waits: ["in #hh#mm", "in #h hrs #m mins"],
    marches: ["#hhr #mmin #ss"],
  },
  de: {
    times: ["HH:MM", "H:MM Uhr", "um H.MM Uhr", "um HH:MM", "H Uhr MM", "HH:MM Serverzeit", "HH.MM"],
    hours: ["H Uhr", "um H", "HHh"],
    dates: ["D.N.", "DD.NN.", "DD.NN.YYYY", "DD.NN.YY", "am D. Month", "D. Mon YYYY", "Weekday", "am Weekday", "Wkd"],
    days: ["heute", "morgen", "übermorgen"],
    waits: ["in #h Std #m Min", "in #h Stunden und #m Minuten", "in #hh #mm"],
    marches: ["#h Std #m Min #s Sek", "#hStd.#mMin.#sSek."],
  },
  fr: {
    times: ["HH:MM", "HHhMM", "à HhMM", "à H h MM", "HHhMMmin", "HHhMM heure du jeu"],
    hours: ["HHh", "à Hh", "à H heures"],
    dates: ["DD/NN", "le DD/NN/YYYY", "le D Month", "D Mon YYYY", "Weekday", "Weekday D", "Weekday D Month"],
    days: ["aujourd'hui", "demain", "après-demain"],
    waits: ["dans #hh#MM", "dans #h heures et #m minutes", "dans #h h #m min"],
    marches: ["#hh#mmin#ss", "#h h #m min #s s"],
  },
  "es-ES": {
    times: ["HH:MM", "a las H:MM", "a las HH.MM", "HH:MM h", "HH:MM horas", "HH:MM hora del juego"],
    hours: ["a las H", "HHh", "a las H horas"],
    dates: ["DD/NN", "D/N/YYYY", "el D de Month", "D de Month de YYYY", "el Weekday", "Weekday D", "DD-NN-YYYY"],
    days: ["hoy", "mañana", "pasado mañana"],
    waits: ["en #h horas y #m minutos", "dentro de #hh #mmin"],
    marches: ["#h horas #m minutos #s segundos", "#h h #m min #s seg"],
  },
  it: {
    times: ["HH:MM", "alle H:MM", "alle HH.MM", "ore HH:MM", "alle H e MM", "HH.MM"],
    hours: ["alle H", "ore H", "alle ore H"],
    dates: ["DD/NN", "il D/N/YYYY", "il D Month", "D Month YYYY", "Weekday", "Weekday D"],
    days: ["oggi", "domani", "dopodomani"],
    waits: ["tra #h ore e #m minuti", "fra #hh #mm"],
    marches: ["#h ore #m minuti #s secondi", "#hh #mmin #ssec"],
  },
  pl: {
    times: ["HH:MM", "o H:MM", "o HH.MM", "godz. HH:MM", "o godzinie HH:MM", "HH:MM czasu gry"],
    hours: ["o H", "o godz. H"],
    dates: ["DD.NN", "DD.NN.YYYY", "D Month", "D Month YYYY", "Weekday", "YYYY-NN-DD"],
    days: ["dziś", "jutro", "pojutrze"],
    waits: ["za #h godz #m min", "za #h godziny i #m minut"],
    marches: ["#h godz. #m min #s sek", "#hg #mm #ss"],
  },
  "pt-BR": {
    times: ["HH:MM", "HHhMM", "às HhMM", "às HH:MM", "HHhMMmin", "HH:MMh"],
    hours: ["HHh", "às Hh", "às H horas"],
    dates: ["DD/NN", "dia DD/NN", "DD/NN/YYYY", "D de Month", "dia D de Month de YYYY", "Weekday"],
    days: ["hoje", "amanhã", "depois de amanhã"],
    waits: ["em #hh#MM", "daqui a #h horas e #m minutos", "daqui #hh #mmin"],
    marches: ["#hh#mmin#ss", "#h horas #m minutos e #s segundos"],
  },
  ru: {
    times: ["HH:MM", "в H:MM", "HH-MM", "в HH.MM", "в HH MM", "HH MM", "HH:MM по игре", "в Hч MMм"],
    hours: ["в H", "HHч", "в H часов"],
    dates: ["DD.NN", "DD.NN.YYYY", "DD.NN.YY", "D Month", "D Mon", "Weekday", "Wkd"],
    days: ["сегодня", "завтра", "послезавтра"],
    waits: ["через #h ч #m мин", "через #hч#MM", "через #h часа #m минут"],
    marches: ["#hч #mм #sс", "#hч:#mм:#sс", "#h ч #m мин #s сек"],
  },
  tr: {
    times: ["HH:MM", "HH.MM", "saat HH:MM", "saat HH.MM'de", "HH:MM'da", "oyun saatiyle HH:MM"],
    hours: ["saat H", "saat H'de"],
    dates: ["DD.NN.YYYY", "DD/NN", "D Month", "D Month YYYY", "Weekday", "D Month Weekday"],
    days: ["bugün", "yarın"],
    waits: ["#h saat #m dakika sonra", "#h sa #m dk sonra"],
    marches: ["#h saat #m dakika #s saniye", "#hsa #mdk #ssn"],
  },
};

/** The game's own way, and those of spreadsheets and thumbs. */
export const MARCHES_EVERYWHERE = ["#h:#MM:#SS", "#HHh:#MMm:#SSs", "#h.#MM.#SS", "#hh #mm #ss"];

/** Writes a moment, which is taken to be in UTC, in one of the patterns. */
export function writeMoment(pattern, at, locale) {
  const date = new Date(at);
  const name = (options, part) =>
    new Intl.DateTimeFormat(locale, { day: "numeric", timeZone: "UTC", ...options })
      .formatToParts(date)
      .find(({ type }) => type === part).value;
  const hours = date.getUTCHours();
  const parts = {
    Weekday: () => name({ weekday: "long" }, "weekday"),
    Wkd: () => name({ weekday: "short" }, "weekday"),
    Month: () => name({ month: "long" }, "month"),
    Mon: () => name({ month: "short" }, "month"),
    YYYY: () => date.getUTCFullYear(),
    YY: () => date.getUTCFullYear() % 100,
    NN: () => two(date.getUTCMonth() + 1),
    N: () => date.getUTCMonth() + 1,
    DD: () => two(date.getUTCDate()),
    D: () => date.getUTCDate(),
    HH: () => two(hours),
    H: () => hours,
    h12: () => hours % 12 || 12,
    ap: () => (hours < 12 ? "am" : "pm"),
    MM: () => two(date.getUTCMinutes()),
  };
  return pattern.replace(new RegExp(Object.keys(parts).join("|"), "g"), (part) => parts[part]());
}

export function writeLength(pattern, seconds) {
  const [h, m, s] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const parts = { "#HH": two(h), "#MM": two(m), "#SS": two(s), "#h": h, "#m": m, "#s": s };
  return pattern.replace(/#(?:HH|MM|SS|h|m|s)/g, (part) => parts[part]);
}
