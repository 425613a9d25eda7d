import type { Command } from 'commander';

export function addReferenceValueCommands(_program: Command): void {}
