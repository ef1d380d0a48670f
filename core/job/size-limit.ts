/** One more than the readers take: enough for them to refuse a larger file, without loading all of it. */
export const MOST_BYTES_READ = 64 * 2 ** 20 + 1;
