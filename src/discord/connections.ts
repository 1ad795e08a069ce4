import { Agent, DecoratorHandler, type Dispatcher } from "undici";

/** A dead first DNS server alone costs five seconds for each new connection. */
const CONNECT_TIMEOUT_MS = 15_000;

/** undici times the opening of a connection. All that follows is timed by whoever makes the request. */
export const createAgent = (options: Agent.Options = {}) =>
  new Agent({ connect: { timeout: CONNECT_TIMEOUT_MS }, headersTimeout: 0, bodyTimeout: 0, ...options });

/** Calls `onDeparture` when DNS and TLS are done, and the request's first byte is about to be written. */
export const noticingDeparture = (agent: Dispatcher, onDeparture: () => void): Dispatcher =>
  agent.compose((dispatch) => (request, handler) => {
    const onConnect = (abort: () => void) => {
      handler.onConnect?.(abort);
      onDeparture();
    };
    return dispatch(request, Object.assign(new DecoratorHandler(handler), { onConnect }));
  });
