import { orderTable } from "@/storage/tables";
import type { Order } from "./order";

export function withLoyaltyDiscount(order: Order): Order {
  const earlier = orderTable.filter(({ customer }) => customer === order.customer);
  return earlier.length >= 5 ? { ...order, cents: Math.round(order.cents * 0.9) } : order;
}
