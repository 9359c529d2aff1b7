//! Vulkan's conventions for results, lists and chains of structures.

use ash::prelude::VkResult;
use ash::vk;
use std::ffi::c_void;

pub(crate) type Callbacks<'a> = *const vk::AllocationCallbacks<'a>;

/// Runs the body of a hook, in which `?` answers with an error.
pub(crate) fn answer(body: impl FnOnce() -> VkResult<vk::Result>) -> vk::Result {
    body().unwrap_or_else(|error| error)
}

/// Copies an array that was passed in. The pointer to an empty one may be null.
///
/// # Safety
/// `items` points to `count` of them.
pub(crate) unsafe fn copy_array<T: Copy>(items: *const T, count: u32) -> Vec<T> {
    if count == 0 {
        return Vec::new();
    }
    // SAFETY: the caller's promise.
    unsafe { std::slice::from_raw_parts(items, count as usize) }.to_vec()
}

/// Gets a list from a function that is asked first for its length and then for its entries.
pub(crate) fn read_list<T: Clone + Default>(
    ask: impl Fn(*mut u32, *mut T) -> vk::Result,
) -> VkResult<Vec<T>> {
    let mut count = 0;
    ask(&mut count, std::ptr::null_mut()).result()?;
    let mut items = vec![T::default(); count as usize];
    ask(&mut count, items.as_mut_ptr()).result()?;
    Ok(items)
}

/// Answers as such a function.
///
/// # Safety
/// `list` is null, or has room for `count` entries.
pub(crate) unsafe fn write_list<T: Copy>(items: &[T], count: *mut u32, list: *mut T) -> vk::Result {
    // SAFETY: the caller's promise.
    unsafe {
        if list.is_null() {
            *count = items.len() as u32;
            return vk::Result::SUCCESS;
        }
        let given = items.len().min(*count as usize);
        list.copy_from(items.as_ptr(), given);
        *count = given as u32;
        if given < items.len() {
            vk::Result::INCOMPLETE
        } else {
            vk::Result::SUCCESS
        }
    }
}

/// The structures of a chain.
///
/// # Safety
/// `first` is null or starts a valid chain.
pub(crate) unsafe fn chain<'a>(first: *const c_void) -> Vec<*mut vk::BaseOutStructure<'a>> {
    let mut links = Vec::new();
    let mut link = first.cast_mut().cast::<vk::BaseOutStructure>();
    while !link.is_null() {
        links.push(link);
        // SAFETY: the caller's promise.
        link = unsafe { (*link).p_next };
    }
    links
}

/// The structure of one type in a chain.
///
/// # Safety
/// As for [`chain`], and the chain outlives the result.
pub(crate) unsafe fn find_in_chain<'a, T: vk::TaggedStructure>(
    first: *const c_void,
) -> Option<&'a T> {
    // SAFETY: the caller's promise; a structure's tag gives its type.
    unsafe {
        let mut links = chain(first).into_iter();
        let found = links.find(|&link| (*link).s_type == T::STRUCTURE_TYPE)?;
        found.cast::<T>().as_ref()
    }
}

/// Makes a chain of these structures alone, and gives its start.
///
/// # Safety
/// They can be written to.
pub(crate) unsafe fn relink(links: &[*mut vk::BaseOutStructure<'_>]) -> *mut c_void {
    let mut next = std::ptr::null_mut();
    for &link in links.iter().rev() {
        // SAFETY: the caller's promise.
        unsafe { (*link).p_next = next };
        next = link;
    }
    next.cast()
}
