/**
 * Stored solutions, and users' data files.
 * @module
 */
export { readField, type ReadFieldOptions } from "./read_field.ts";
export { loadSolution, saveSolution } from "./solution_file.ts";
