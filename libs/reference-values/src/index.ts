import type { EntryKind } from '@redet/core';

export const REFERENCE_VALUE_ENTRY_KINDS: readonly EntryKind[] = [];
