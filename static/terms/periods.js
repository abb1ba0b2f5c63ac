// Writes evenly spaced periods into the form's list of them.

const MOST_PERIODS = 64;

const minutesOf = (input) => input.valueAsNumber / 60_000;
const twoDigits = (number) => String(number).padStart(2, "0");
const clock = (minutes) => `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;

export function makePeriodMaker(maker) {
  const field = (name) => maker.querySelector(`[data-is=${name}]`);
  maker.hidden = false;
  maker.addEventListener("input", () => {
    const length = field("length").valueAsNumber;
    const step = length + (field("pause").valueAsNumber || 0);
    const lines = [];
    let start = minutesOf(field("first"));
    while (start + length <= minutesOf(field("last")) && lines.length < MOST_PERIODS) {
      lines.push(`${clock(start)}-${clock(start + length)}`);
      start += step;
    }
    if (lines.length) maker.form.elements.periods.value = lines.join("\n");
  });
}
