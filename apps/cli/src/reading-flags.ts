import { type Command, InvalidArgumentError } from 'commander';

/** Reads a flag that is one of some lower-case words, and gives it as the API spells it. */
export function oneOf(...values: string[]): (text: string) => string {
  return (text) => {
    if (values.includes(text.toLowerCase())) return text.toUpperCase();
    throw new InvalidArgumentError(`Give one of: ${values.join(', ')}.`);
  };
}

/** Adds the flags that settle a file that can be read in two ways. Once parsed, they are its `ReadingOptions`. */
export function readingFiles(command: Command): Command {
  return command
    .option('--decimal <mark>', 'comma or point, if the file does not show it', oneOf('comma', 'point'))
    .option('--date-order <order>', 'dmy or mdy, if the file does not show it', oneOf('dmy', 'mdy'))
    .option('--encoding <name>', 'for text that is not UTF-8, UTF-16 or Windows-1252, such as cp850');
}
