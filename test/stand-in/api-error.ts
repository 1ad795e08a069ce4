/** An answer other than success, with Discord's JSON error code. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: number;

  /** By field, for an invalid body. */
  readonly errors: object | undefined;

  constructor(status: number, code: number, message: string, errors?: object) {
    super(message);
    this.errors = errors;
    this.status = status;
    this.code = code;
  }
}
