import { checkout } from "@/app/checkout";
import type { Order } from "@/domain/order";
import { OrderStore } from "@/storage/order-store";

export const routes = { "POST /orders": (order: Order) => checkout(new OrderStore(), order) };
