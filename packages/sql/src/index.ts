export { openDatabase, sqlError, type Database } from './database.ts';
export { quoteFile, quoteName, quoteText, type Dialect } from './quote.ts';
