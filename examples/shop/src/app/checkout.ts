import { withLoyaltyDiscount } from "@/domain/discount";
import type { Order, Orders } from "@/domain/order";

export function checkout(orders: Orders, order: Order): void {
  orders.save(withLoyaltyDiscount(order));
}
