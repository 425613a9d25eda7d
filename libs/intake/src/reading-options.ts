export { DateOrder, DecimalMark, ReadingOptions } from '@redet/core';
